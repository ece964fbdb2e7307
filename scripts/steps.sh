# Timed steps, for .ci/run and scripts/check-slow to source. On any exit, it prints what each step took.

logs=$(mktemp -d)
lanes=()

# step COMMAND...: runs the command, and notes its time.
step() {
  local name="$*" status=0
  name=${name:0:70}
  local TIMEFORMAT
  printf -v TIMEFORMAT '%6s\t%%0R\t%%0U\t%%0S\t%s' "$SECONDS" "${name//%/%%}"
  echo "== $name (from $SECONDS s)"
  # In a subshell, so that the time of a background job that ends meanwhile is not counted in.
  (time "$@" 2>&3 3>&-) 3>&2 2>>"$logs/times" || status=$?
  ((status == 0)) || echo "== FAILED: $name"
  return $status
}

# beside COMMAND...: runs the command in the background, in a process group of its own. Its output comes at the end.
beside() {
  set -m
  "$@" </dev/null >"$logs/lane-${#lanes[@]}" 2>&1 &
  set +m
  lanes+=($!)
}

# Waits for all that runs beside, and fails if any of it did.
finish() {
  local lane status=0
  for lane in "${lanes[@]}"; do wait "$lane" || status=$?; done
  lanes=()
  return $status
}

report() {
  local status=$? lane
  for lane in "${lanes[@]}"; do kill -- "-$lane" 2>/dev/null || true; done
  cat "$logs"/lane-* 2>/dev/null || true
  printf '\n%6s\twall\tuser\tsystem\tstep (times in seconds)\n' from
  sort -n "$logs/times"
  rm -rf "$logs"
  echo "$0: $( ((status == 0)) && echo passed || echo FAILED) after $SECONDS s"
}
trap report EXIT
