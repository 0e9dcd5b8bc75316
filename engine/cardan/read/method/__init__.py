"""The formula language, and the files of rules/."""
