#!/usr/bin/env bash
# Installs what is missing, and runs the tests against the bundle in dist/. Arguments go to jest.
set -euo pipefail
cd "$(dirname "$0")/.."
bash tools/install.sh
npm run --silent jest -- "$@"
