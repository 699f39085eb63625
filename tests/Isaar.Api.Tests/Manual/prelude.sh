# Stands before each page's shell blocks. BUILT is the tests' folder, and SERVER the host and port of the page's own demo.
set -euo pipefail
unset "${!OTEL_@}" "${!ISAAR_NEO4J_@}"

# Whatever a page names, nothing but that server is asked. An error status fails the block.
curl() { command curl --disable --silent --show-error --fail --noproxy '*' --connect-to "::$SERVER" "$@"; }

isaar() {
  if [ "${1:-}" != serve ]; then
    command dotnet "$BUILT/Isaar.Api.dll" "$@"
    return
  fi

  # A server must start, on a free loopback port in place of the page's. Then it is stopped.
  local arguments=() line
  while [ $# -gt 0 ]; do
    if [ "$1" = --urls ]; then shift; else arguments+=("$1"); fi
    shift
  done
  coproc server { exec dotnet "$BUILT/Isaar.Api.dll" "${arguments[@]}" --urls http://127.0.0.1:0; }
  local pid=$server_PID
  while read -r line <&"${server[0]}"; do
    if [[ $line == "Isaar is serving"* ]]; then
      kill "$pid"
      wait "$pid"
      return
    fi
  done
  return 1
}

# The projects are already built.
dotnet() {
  case "${*:1:4}" in
    "run --project src/Isaar.Api --") isaar "${@:5}" ;;
    "run --project examples/Isaar.Example --") command dotnet "$BUILT/Isaar.Example.dll" "${@:5}" ;;
    *) echo "This cannot run inside a test: dotnet $*" >&2; return 1 ;;
  esac
}
