"""The oracle for other implementations: vectors, a conformance runner and certificates."""

from exact_uma.oracle.certificate import CertificateCheck, certify, check_certificate
from exact_uma.oracle.conformance.assertion import assert_conforms
from exact_uma.oracle.problem import Problem

__all__ = ["CertificateCheck", "Problem", "assert_conforms", "certify", "check_certificate"]
