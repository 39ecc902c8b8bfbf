#!/bin/sh
# Writes the published certificates anew; `make certificates` runs it.
set -eu
tgingtli="${BIN:+$BIN/}tgingtli"
work=build/publish
rm -rf $work
"$tgingtli" audit --out $work

example() {
    name=$1
    shift
    "$tgingtli" "$@" --out "$work/certificates/examples/$name.json" >/dev/null
}
four="--source red:top:3 --source green:top:2 --source blue:top:2 --source green:left:2"
example four-sources solve examples/unsolvable.txt $four
example five-sources solve examples/unsolvable.txt $four --source blue:left:2 --encoding direct
example fewest-arrows solve examples/unsolvable.txt $four --fewest-arrows
example count solve examples/tiny.txt --count
example unique solve examples/puzzle.txt --unique
example 3dsat sat examples/3dsat.cnf
example pigeons sat examples/pigeons.cnf

"$tgingtli" verify $work/certificates >/dev/null
find certificates -name '*.json' ! -name schema.json -delete
cp -R $work/certificates/. certificates
