# Installs and starts the servers that the tests need, on Debian, unless they already answer.

install_package() {
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@" >/dev/null
}

listening() { (exec 3<>"/dev/tcp/127.0.0.1/$1") 2>/dev/null; }

wait_for_port() {
  for _ in $(seq 60); do
    listening "$1" && return
    sleep 1
  done
  echo "Nothing answers on port $1." >&2
  return 1
}

start_mariadb() {
  listening 3306 && return
  local fresh=
  [ -x /usr/sbin/mariadbd ] || { install_package mariadb-server; fresh=1; }
  install -d -o mysql -g mysql /run/mysqld
  start-stop-daemon --start --oknodo --background --exec /usr/sbin/mariadbd
  wait_for_port 3306
  [ -z "$fresh" ] || mariadb -e "alter user root@localhost identified by ''; create database if not exists test"
}

start_postgres() {
  listening 5432 && return
  local fresh=
  [ -d /etc/postgresql ] || { install_package postgresql; fresh=1; }
  [ -z "$fresh" ] || sed -i '/^host.*127\.0\.0\.1/s/scram-sha-256/trust/' /etc/postgresql/*/main/pg_hba.conf
  pg_ctlcluster --skip-systemctl-redirect "$(ls /etc/postgresql)" main restart
  wait_for_port 5432
  [ -z "$fresh" ] || su postgres -c 'createuser --superuser root && createdb --owner root test'
}

start_redis() {
  listening 6379 && return
  [ -x /usr/bin/redis-server ] || install_package redis-server
  listening 6379 || redis-server --daemonize yes --bind 127.0.0.1 --save '' --dir /tmp >/dev/null
  wait_for_port 6379
}

install_dump_tools() {
  command -v mariadb-dump >/dev/null || install_package mariadb-client
  command -v pg_dump >/dev/null || install_package postgresql-client
  command -v sqlite3 >/dev/null || install_package sqlite3
}

install_chromium() {
  command -v chromium >/dev/null || install_package chromium fonts-dejavu-core
}

# The tests start their own.
install_pgbouncer() {
  [ -x /usr/sbin/pgbouncer ] || install_package pgbouncer
  PATH=$PATH:/usr/sbin
}
