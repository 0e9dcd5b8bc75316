"""The sentences and labels that the terminal, the report and the web page share."""
