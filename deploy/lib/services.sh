# Part of deploy/local: the services. The first copy of each has the service's name, the others NAME-2, NAME-3 and so on.

SERVICES=(ev-mobility household-sim forecast optimizer network battery-twin coordinator)
MAX_COPIES=32

check_copies() {
  [[ $1 =~ ^([a-z-]+)=([1-9][0-9]?)$ && " ${SERVICES[*]} " == *" ${BASH_REMATCH[1]} "* && ${BASH_REMATCH[2]} -le $MAX_COPIES ]] ||
    refuse "'$1' is not SERVICE=COPIES. Name one of ${SERVICES[*]}, with 1 to $MAX_COPIES copies."
}

copies_of() { remembered "$1.copies" echo 1; }
name_of() { if [ "$2" = 1 ]; then echo "$1"; else echo "$1-$2"; fi; }
url_of() { echo "http://127.0.0.1:$(port_of "$1")"; }
healthy() { listens "$1" && curl --silent --fail --noproxy '*' --max-time 30 --output /dev/null "$(url_of "$1")/health"; }

program_of() {
  local -a projects=("$ROOT/services/$1"/host/*.csproj)
  echo "$ROOT/services/$1/host/bin/Release/net10.0/$(basename "${projects[0]}" .csproj).dll"
}

hosts_are_fresh() {
  local service
  for service in "${SERVICES[@]}"; do [ -f "$(program_of "$service")" ] || return 1; done
  [ -f "$1" ] && [ -z "$(find "$ROOT"/{contracts,libs,services,Directory.*} \( -name bin -o -name obj -o -name node_modules \) -prune -o -type f -newer "$1" -print -quit)" ]
}

build_hosts() {
  local stamp=$ROOT/artifacts/hosts.built
  hosts_are_fresh "$stamp" && return
  command -v dotnet >/dev/null || refuse "dotnet is not on the PATH. Install the .NET 10 SDK."
  say "Building the services"
  mkdir -p "$ROOT/artifacts"
  (
    flock 8
    touch "$stamp.next"
    cd "$ROOT" && dotnet build deploy/hosts.slnf -c Release --nologo -v q -nodeReuse:false 8>&- 9>&- && mv "$stamp.next" "$stamp"
  ) 8>"$stamp.lock" </dev/null >"$DIR/logs/build.log" 2>&1 || { cat "$DIR/logs/build.log" >&2; exit 1; }
}

start_services() {
  local service copy name
  local -a names=()
  for service in "${SERVICES[@]}"; do
    for ((copy = 1; copy <= $(copies_of "$service"); copy++)); do
      name=$(name_of "$service" $copy)
      names+=("$name")
      alive "$name" && continue
      say "Starting $name"
      local -a listen=(ASPNETCORE_URLS="$(url_of "$name")")
      [ "$service" != coordinator ] || listen=(TWIN_URLS="$(url_of "$name")" TWIN_GRPC_PORT="$(port_of "$name-grpc")")
      launch "$name" env "${listen[@]}" dotnet "$(program_of "$service")"
      url_of "$name" >"$DIR/$name.url"
    done
    for (( ; copy <= MAX_COPIES; copy++)); do
      if [ -f "$DIR/$service-$copy.url" ]; then
        stop TERM "$service-$copy"
        rm "$DIR/$service-$copy.url"
      fi
    done
  done

  for name in "${names[@]}"; do await "$name" healthy "$name" || give_up "$name" "has stopped"; done
}

stop_services() {
  local service file
  local -a names=()
  for service in "${SERVICES[@]}"; do
    for file in "$STATE/$service"*.process; do
      if [ -f "$file" ]; then names+=("$(basename "$file" .process)"); fi
    done
  done
  stop TERM "${names[@]}"
}
