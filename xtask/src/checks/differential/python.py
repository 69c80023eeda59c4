"""Reads a JSON list of queries, and writes what Python's `re` makes of each. See engines.rs."""

import json
import re
import signal
import sys
import warnings


def give_up(*_):
    raise TimeoutError


def holds_a_match(pattern, word):
    # `search` itself skips ahead by the outer flags, and so misses `é` for `(?a:\W)`.
    return any(pattern.match(word, start) for start in range(len(word) + 1))


def answer(query):
    try:
        pattern = re.compile(query["pattern"], sum(getattr(re, flag.upper()) for flag in query["flags"]))
    except Exception as error:
        return {"Refused": str(error)}
    try:
        signal.alarm(2)
        return {"Verdicts": [[bool(pattern.fullmatch(word)), holds_a_match(pattern, word)] for word in query["words"]]}
    except (TimeoutError, SystemError):
        return "GaveUp"
    finally:
        signal.alarm(0)


warnings.simplefilter("ignore")
signal.signal(signal.SIGALRM, give_up)
json.dump([answer(query) for query in json.load(sys.stdin.buffer)], sys.stdout)
