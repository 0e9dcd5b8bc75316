"""One duty, given through each door."""

import csv
import json

import pandas as pd
import yaml

import cardan

DOORS = ("words", "file", "python", "http", "table", "frame")


def answer_at(door, duty, run, client, tmp_path):
    """Return the status with the joint, or "error" with the message. Every value of the duty is text."""
    if door == "python":
        try:
            return _of_json(cardan.select(duty).model_dump(mode="json"))
        except cardan.InputError as error:
            return "error", str(error)
    if door == "http":
        reply = client.post("/api/select", json={"duty": duty})
        return _of_json(reply.json()) if reply.is_success else ("error", json.dumps(reply.json(), ensure_ascii=False))
    if door == "frame":
        return _of_row(cardan.select_many(pd.DataFrame([duty, duty])).iloc[1])
    if door == "table":
        pd.DataFrame([duty, duty]).to_csv(tmp_path / "in.csv", index=False)
        run("batch", tmp_path / "in.csv", "-o", tmp_path / "out.csv")
        with (tmp_path / "out.csv").open(encoding="utf-8-sig") as stream:
            return _of_row(list(csv.DictReader(stream))[1])
    (tmp_path / "duty.yaml").write_text(yaml.safe_dump(duty), encoding="utf-8")
    words = [f"{key}={value}" for key, value in duty.items()]
    finished = run("select --json", words if door == "words" else tmp_path / "duty.yaml")
    if finished.code == 2:
        return "error", " ".join(finished.err.split())
    return _of_json(finished.json)


def _of_json(result):
    return result["status"], result["shaft"] and result["shaft"]["joint"]


def _of_row(row):
    return row["status"], row["message"] if row["status"] == "error" else row["joint"]
