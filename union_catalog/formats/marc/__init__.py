"""The MARC family: MARC 21 and UNIMARC/RUSMARC, in each of their carriers."""
