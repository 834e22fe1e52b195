#!/usr/bin/env bash
# Runs yosys-smtbmc on quod: it must find the bug in a queue, and prove the mended queue by induction.
# Usage: smtbmc.sh QUOD
set -euo pipefail
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
ln -s "$(realpath "$1")" "$work/z3"
cp "$(dirname "$0")/fifo.v" "$work"
cd "$work"

translate() {
    yosys -q -p "read_verilog -formal $1 fifo.v; prep -top top; memory_nordff; async2sync; dffunmap;
        write_smt2 -wires $2 fifo.smt2"
    grep -q '(Array ' fifo.smt2
}

expect() {
    local log
    log=$(PATH="$work:$PATH" yosys-smtbmc -s z3 "${@:2}" fifo.smt2) || true
    grep -q "Status: $1" <<<"$log" || { echo "$log"; exit 1; }
}

for encoding in "" -stdt; do
    translate -DOVERFLOW "$encoding"
    expect PASSED -t 5
    rm -f trace.vcd
    expect FAILED -t 6 --dump-vcd trace.vcd
    grep -q 'var .* expected' trace.vcd
    translate "" "$encoding"
    expect PASSED -t 6
    expect PASSED -i -t 2
done
echo "yosys-smtbmc finds the bug and proves the induction, with functions and with datatypes"
