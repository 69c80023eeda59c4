"""Reads a JSON list of queries, and writes what Python's `re` makes of each. See engines.rs."""

import json
import re
import signal
import sys
import warnings


def give_up(*_):
    raise TimeoutError


def answer(query):
    try:
        pattern = re.compile(query["pattern"], sum(getattr(re, flag.upper()) for flag in query["flags"]))
    except Exception as error:
        return {"Refused": str(error)}
    try:
        signal.alarm(2)
        return {"Verdicts": [[bool(pattern.fullmatch(word)), bool(pattern.search(word))] for word in query["words"]]}
    except (TimeoutError, SystemError):
        return "GaveUp"
    finally:
        signal.alarm(0)


warnings.simplefilter("ignore")
signal.signal(signal.SIGALRM, give_up)
json.dump([answer(query) for query in json.load(sys.stdin.buffer)], sys.stdout)
