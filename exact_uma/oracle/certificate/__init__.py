"""Certificates: a problem, its answer, and the few comparisons that imply it.

spec/certificate.md has the format and the rule. `checker` is the whole of the rule, and `reader`
the whole of the format. Nothing that `builder` does needs to be trusted.
"""

from exact_uma.oracle.certificate.builder import certify
from exact_uma.oracle.certificate.checker import CertificateCheck, check_certificate

__all__ = ["CertificateCheck", "certify", "check_certificate"]
