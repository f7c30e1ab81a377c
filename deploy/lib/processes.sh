# Part of deploy/local: processes by name, each with a pid file and a log, and what is drawn once for a system.

START_SECONDS=300
STOP_SECONDS=45
ENDED=()

say() { echo "$*" >&2; }
refuse() { say "$*"; exit 2; }

# remembered KEY COMMAND...: what the command printed the first time that this system asked.
remembered() {
  [ -s "$STATE/$1" ] || (umask 077 && "${@:2}" >"$STATE/$1")
  cat "$STATE/$1"
}

new_secret() { od -An -N24 -tx1 /dev/urandom | tr -d ' \n'; }

# Below the range from which Linux numbers outgoing connections, so that none takes the port while its process is down.
new_port() {
  local port
  while port=$((10000 + SRANDOM % 22000)); grep -qsi ":$(printf %04X $port) " /proc/net/tcp /proc/net/tcp6 || grep -qsx $port "$STATE"/*.port; do :; done
  echo $port
}

port_of() { remembered "$1.port" new_port; }
listens() { grep -qi "0100007F:$(printf %04X "$(port_of "$1")") 00000000:0000 0A" /proc/net/tcp; }

# Tells a live process from any other that had its id, before or after a reboot. It fails for a dead one.
birth_of() {
  local stat
  stat=$(cat "/proc/$1/stat" 2>/dev/null) || return 1
  set -- ${stat##*) }
  [ "$1" != Z ] && echo "$(cat /proc/sys/kernel/random/boot_id) ${20}"
}

alive() {
  local pid birth
  [ -s "$STATE/$1.process" ] && read -r pid birth <"$STATE/$1.process" && [ "$(birth_of "$pid")" = "$birth" ]
}

# launch NAME COMMAND...: starts it apart from this terminal and from this script's lock.
launch() {
  setsid "${@:2}" </dev/null >>"$DIR/logs/$1.log" 2>&1 9>&- &
  echo "$! $(birth_of $!)" >"$STATE/$1.process"
  echo $! >"$DIR/$1.pid"
  disown $!
}

give_up() {
  say "$1 $2. The end of $DIR/logs/$1.log:"
  tail -n 15 "$DIR/logs/$1.log" >&2
  say "The rest is still running. Remove the cause and run 'up' again, or stop it with 'down'."
  exit 1
}

# await NAME TEST...: waits until the test passes, and fails if the process dies first.
await() {
  local deadline=$((SECONDS + START_SECONDS))
  until "${@:2}"; do
    alive "$1" || return 1
    [ $SECONDS -lt $deadline ] || give_up "$1" "is not healthy after $START_SECONDS s"
    sleep 0.3
  done
  alive "$1"
}

signal() { if alive "$2"; then kill "-$1" "$(cut -d' ' -f1 "$STATE/$2.process")" 2>/dev/null || true; fi; }

# stop SIGNAL NAME...: returns when they have ended.
stop() {
  local name deadline=$((SECONDS + STOP_SECONDS))
  for name in "${@:2}"; do signal "$1" "$name"; done
  for name in "${@:2}"; do
    while alive "$name"; do
      [ $SECONDS -lt $((deadline + 15)) ] || { say "$name cannot be stopped. Run this as the user who started it."; exit 1; }
      [ $SECONDS -lt $deadline ] || signal KILL "$name"
      sleep 0.1
    done
    [ ! -s "$STATE/$name.process" ] || ENDED+=("$(cut -d' ' -f1 "$STATE/$name.process")")
    rm -f "$STATE/$name.process" "$DIR/$name.pid"
  done
}

# An ended process answers `kill -0` until the system has collected it, and a caller may check that way.
await_collection() {
  local pid deadline=$((SECONDS + 5))
  for pid in "${ENDED[@]}"; do
    while [ -d "/proc/$pid" ] && [ $SECONDS -lt $deadline ]; do sleep 0.1; done
  done
}
