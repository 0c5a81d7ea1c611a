"""For the few tests that mean nothing in an instrumented build."""
import os
import unittest


def unless_sanitized(reason):
    return unittest.skipIf('COOP_SANITIZED' in os.environ, reason)


measures_memory = unless_sanitized('the sanitizer holds freed memory back')
needs_real_time = unless_sanitized('the sanitizer makes nodes slower than their radios')
