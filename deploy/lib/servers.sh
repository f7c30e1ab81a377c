# Part of deploy/local: PostgreSQL and RabbitMQ. Where TWIN_POSTGRES or TWIN_RABBITMQ is set, that server is used instead.

RABBITMQ_SERVER=/usr/lib/rabbitmq/bin/rabbitmq-server

# Neither server runs as root.
if [ "$(id -u)" = 0 ]; then
  AS_POSTGRES=(setpriv --reuid postgres --regid postgres --init-groups)
  AS_RABBITMQ=(setpriv --reuid rabbitmq --regid rabbitmq --init-groups)
else
  AS_POSTGRES=() AS_RABBITMQ=()
fi

# The release that made the data, or else the newest.
postgres_bin() {
  if [ -f "$DIR/postgres/data/PG_VERSION" ]; then
    echo "/usr/lib/postgresql/$(cat "$DIR/postgres/data/PG_VERSION")/bin"
  else
    printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -n 1
  fi
}

# make_home USER: the server's folder, which has its user's name.
make_home() {
  local above=$DIR closed=
  mkdir -p -m 700 "$DIR/$1"
  [ "$(id -u)" = 0 ] || return 0
  chmod a+x "$DIR"
  chown "$1:" "$DIR/$1"
  while ! setpriv --reuid "$1" --regid "$1" --init-groups test -x "$above"; do closed=$above above=$(dirname "$above"); done
  [ -z "$closed" ] || refuse "$closed is closed to the user $1, who runs that server and must reach $DIR. Choose another folder, such as one in /var/tmp, or open it: chmod a+x $(printf %q "$closed")"
}

check_servers() {
  command -v curl >/dev/null || refuse "curl is not installed. Run scripts/install-tools."
  if [ -z "${TWIN_POSTGRES:-}" ]; then
    [ -x "$(postgres_bin)/postgres" ] || refuse "PostgreSQL is not in $(postgres_bin). Run scripts/install-tools, or set TWIN_POSTGRES to a server of your own."
    make_home postgres
  fi
  if [ -z "${TWIN_RABBITMQ:-}" ]; then
    [ -x $RABBITMQ_SERVER ] || refuse "RabbitMQ is not installed. Run scripts/install-tools, or set TWIN_RABBITMQ to a broker of your own."
    make_home rabbitmq
  fi
}

# The data takes its name only when it is whole.
create_postgres() {
  local new=$DIR/postgres/new
  rm -rf "$new"
  remembered postgres.password new_secret | "${AS_POSTGRES[@]}" tee "$DIR/postgres/password" >/dev/null &&
    "${AS_POSTGRES[@]}" "$(postgres_bin)/initdb" -D "$new" -U twin -A scram-sha-256 -E UTF8 --locale=C --pwfile="$DIR/postgres/password" &&
    echo 'CREATE DATABASE twin' | "${AS_POSTGRES[@]}" "$(postgres_bin)/postgres" --single -D "$new" postgres &&
    rm "$DIR/postgres/password" &&
    mv "$new" "$DIR/postgres/data"
}

postgres_answers() { listens postgres && "$(postgres_bin)/pg_isready" -q -h 127.0.0.1 -p "$(port_of postgres)" -U twin; }

start_postgres() {
  local attempt lock=$DIR/postgres/data/postmaster.pid
  [ -d "$DIR/postgres/data" ] || create_postgres >>"$DIR/logs/postgres.log" 2>&1 || give_up postgres "could not make its database"

  # PostgreSQL takes a killed server for a live one until its parent has collected it, which in a container may be never.
  [ ! -s "$lock" ] || birth_of "$(head -n 1 "$lock")" >/dev/null || rm "$lock"

  # After a kill, PostgreSQL refuses to start until the last of its old backends has noticed.
  for attempt in {1..20}; do
    if ! alive postgres; then
      [ "$attempt" != 1 ] || say "Starting postgres"
      launch postgres "${AS_POSTGRES[@]}" "$(postgres_bin)/postgres" -D "$DIR/postgres/data" \
        -c listen_addresses=127.0.0.1 -c port="$(port_of postgres)" -c unix_socket_directories= -c max_connections=300
    fi
    await postgres postgres_answers && return
    sleep 0.5
  done
  give_up postgres "has stopped"
}

start_rabbitmq() {
  local home=$DIR/rabbitmq

  # Erlang would start its port mapper by itself, as a daemon that outlives the broker.
  alive epmd || launch epmd "${AS_RABBITMQ[@]}" epmd -address 127.0.0.1 -port "$(port_of epmd)"
  await epmd listens epmd || give_up epmd "has stopped"
  alive rabbitmq && return

  say "Starting rabbitmq"
  "${AS_RABBITMQ[@]}" tee "$home/rabbitmq.conf" >/dev/null <<CONF
listeners.tcp.1 = 127.0.0.1:$(port_of rabbitmq)
distribution.listener.interface = 127.0.0.1
default_user = twin
default_pass = $(remembered rabbitmq.password new_secret)
log.console = true
log.console.use_colors = off
log.file = false
CONF

  # Under systemd the start script becomes the broker, so the pid is the broker's. Erlang's busy waiting would take a core from the services.
  launch rabbitmq "${AS_RABBITMQ[@]}" env -C "$home" HOME="$home" RUNNING_UNDER_SYSTEMD=true LANG=C.UTF-8 LC_ALL=C.UTF-8 \
    ERL_EPMD_ADDRESS=127.0.0.1 ERL_EPMD_PORT="$(port_of epmd)" RABBITMQ_NODENAME=twin@localhost RABBITMQ_DIST_PORT="$(port_of erlang)" \
    RABBITMQ_CONF_ENV_FILE="$home/rabbitmq-env.conf" RABBITMQ_CONFIG_FILE="$home/rabbitmq.conf" RABBITMQ_ADVANCED_CONFIG_FILE="$home/advanced.config" \
    RABBITMQ_ENABLED_PLUGINS_FILE="$home/plugins" RABBITMQ_MNESIA_BASE="$home/data" RABBITMQ_LOG_BASE="$home/log" RABBITMQ_PID_FILE="$home/pid" \
    RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS='+sbwt none +sbwtdcpu none +sbwtdio none -kernel inet_dist_use_interface {127,0,0,1}' \
    $RABBITMQ_SERVER
}

# Leaves both addresses in the environment, and in DIR/environment for other programs.
start_servers() {
  [ -n "${TWIN_RABBITMQ:-}" ] || start_rabbitmq
  if [ -z "${TWIN_POSTGRES:-}" ]; then
    start_postgres
    export TWIN_POSTGRES="Host=127.0.0.1;Port=$(port_of postgres);Database=twin;Username=twin;Password=$(remembered postgres.password new_secret)"
  fi
  if [ -z "${TWIN_RABBITMQ:-}" ]; then
    await rabbitmq listens rabbitmq || give_up rabbitmq "has stopped"
    export TWIN_RABBITMQ="amqp://twin:$(remembered rabbitmq.password new_secret)@127.0.0.1:$(port_of rabbitmq)"
  fi
  (umask 077 && printf '%s\n' "TWIN_POSTGRES=${TWIN_POSTGRES@Q}" "TWIN_RABBITMQ=${TWIN_RABBITMQ@Q}" >"$DIR/environment")
}

stop_servers() {
  stop INT postgres
  stop TERM rabbitmq
  stop TERM epmd
}
