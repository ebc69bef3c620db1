"""Adds up both suites' reports. Where the public data is given, a skip is a failure."""
import os
import sys
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree

folder = Path(sys.argv[1])
counts = Counter()
for result in ElementTree.parse(folder / "dotnet.trx").iterfind(".//{*}UnitTestResult"):
    counts[{"Passed": "passed", "NotExecuted": "skipped"}.get(result.get("outcome"), "failed")] += 1
for case in ElementTree.parse(folder / "pytest.xml").iter("testcase"):
    tags = {child.tag for child in case}
    counts["failed" if tags & {"failure", "error"} else "skipped" if "skipped" in tags else "passed"] += 1

if os.environ.get("CORRIDOR_TEST_DATA"):
    counts["failed"] += counts["skipped"]
elif counts["skipped"]:
    print(f"{counts['skipped']} skipped without the public data: see docs/testing.md")
print(f"{counts['passed']} passed, {counts['failed']} failed")
sys.exit(counts["failed"] > 0)
