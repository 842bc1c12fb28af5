# Runs clang-tidy on one source, unless it has passed with the same content before. The key covers
# the source, the project headers that it includes, its flags, the checks and the tools' versions.
set -euo pipefail
source=$1
# From version 21 it passes over system headers, which halves its time.
tidy=$(command -v clang-tidy-22 || command -v clang-tidy)
cache=${XDG_CACHE_HOME:-$HOME/.cache}/ssdvp/tidy

# A source takes its own flags, or those of the unit that it is compiled in. One outside the build,
# such as an example, takes those of a source that sees every layer.
unit=$(jq -r '.[].file | select(contains("/Unity/"))' build/compile_commands.json |
  xargs -d '\n' -r grep -lF "\"$PWD/$source\"" | head -n 1) || true
command=$(jq -r --arg file "$PWD/$source" --arg unit "$unit" --arg other "$PWD/tools/main.cpp" \
  '[($file, $unit, $other) as $name | .[] | select(.file == $name)][0].command' \
  build/compile_commands.json)
mapfile -t flags < <(xargs -n 1 printf '%s\n' <<<"${command% -o *}" | grep -E -A1 '^-isystem$|^-[DImf]|^-std' |
  grep -E '^-isystem$|^/|^-[DI]|^-m|^-std|^-fno-(exceptions|rtti)$')

key=$({
  "$tidy" --version | grep version
  cat .clang-tidy
  cat tests/.clang-tidy
  printf '%s\n' "$source" "${flags[@]//$PWD/}" | grep -v '^-I'
  g++ "${flags[@]}" -MM "$source" | tr -s '\\ ' '\n' | grep -v -e ':$' -e '^$' | xargs cat
} | sha256sum | cut -d ' ' -f 1)

[[ -e $cache/$key ]] && exit 0
if ! report=$("$tidy" --quiet "$source" -- "${flags[@]}" 2>&1); then
  grep -v 'warnings\? generated' <<<"$report" >&2
  exit 1
fi
mkdir -p "$cache"
touch "$cache/$key"
