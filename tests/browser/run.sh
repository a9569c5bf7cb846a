#!/usr/bin/env bash
# Opens reports in Chromium, works them by keyboard, and leaves screenshots in build/browser.
set -euo pipefail
source tests/shell.sh
need chromium fonts-dejavu-core
command -v node >/dev/null || need nodejs
build browser 'calculator_report sparql_report' -DBUILD_TESTING=OFF -DAUGUR_EXAMPLES=ON
cmake -S tests/packaging/consumer -B build/browser/consumer -G Ninja -DFROM="$PWD" >/dev/null
cmake --build build/browser/consumer --target report >/dev/null

node tests/browser/drive.mjs build/browser/examples/{calculator,sparql}_report.html build/browser/consumer/report.html
