# Starts Oracle's MySQL beside MariaDB. Needs services.sh.
# Only Debian's unstable suite has it, so its packages, with their C library, are unpacked into a folder and not installed.

MYSQL_PORT=33307
MYSQL_FOLDER=${TMPDIR:-/tmp}/vernal-mysql
MYSQL_FILES=$MYSQL_FOLDER/files

debian_mirror() {
  apt-get indextargets --no-release-info --format '$(REPO_URI)' 'Identifier: Packages' | grep -v security | sed -n 1p
}

unpack_mysql() {
  local apt=$MYSQL_FOLDER/apt
  mkdir -p "$apt/lists/partial" "$apt/archives/partial" "$apt/no-parts" "$MYSQL_FILES"
  touch "$apt/nothing-installed"
  echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $(debian_mirror) unstable main" >"$apt/sources.list"
  cat >"$apt/apt.conf" <<EOF
Dir::Cache "$apt";
Dir::Etc::SourceList "$apt/sources.list";
Dir::Etc::SourceParts "$apt/no-parts";
Dir::State::Lists "$apt/lists";
Dir::State::Status "$apt/nothing-installed";
APT::Install-Recommends "false";
EOF
  apt-get -qq -c "$apt/apt.conf" update
  apt-get -qq -c "$apt/apt.conf" install --yes --download-only mysql-server-core mysql-client-core mysql-client
  for archive in "$apt"/archives/*.deb; do dpkg-deb --extract "$archive" "$MYSQL_FILES"; done
}

# Writes a command that runs one of the unpacked programs on the unpacked libraries.
wrap_mysql_program() {
  local program=$1 libraries loader
  libraries=$MYSQL_FILES/usr/lib/$(uname -m)-linux-gnu
  loader=$(echo "$libraries"/ld-linux-*.so.*)
  local wrapper=$MYSQL_FOLDER/bin/${program##*/}
  mkdir -p "$MYSQL_FOLDER/bin"
  printf '#!/bin/sh\nexec "%s" --library-path "%s" "%s" "$@"\n' "$loader" "$libraries" "$MYSQL_FILES/$program" >"$wrapper"
  chmod +x "$wrapper"
}

install_mysql() {
  [ -x "$MYSQL_FOLDER/bin/mysqld" ] && return
  unpack_mysql
  for program in usr/bin/mysql usr/bin/mysqldump usr/sbin/mysqld; do wrap_mysql_program "$program"; done
}

start_mysql() {
  listening "$MYSQL_PORT" && return
  install_mysql
  local server=("$MYSQL_FOLDER/bin/mysqld" --no-defaults --user="$(id -un)" --secure-file-priv=NULL
    --basedir="$MYSQL_FILES/usr" --plugin-dir="$MYSQL_FILES/usr/lib/mysql/plugin"
    --lc-messages-dir="$MYSQL_FILES/usr/share/mysql" --datadir="$MYSQL_FOLDER/data" --log-error="$MYSQL_FOLDER/log")
  [ -d "$MYSQL_FOLDER/data" ] || "${server[@]}" --initialize-insecure
  "${server[@]}" --bind-address=127.0.0.1 --port="$MYSQL_PORT" --socket="$MYSQL_FOLDER/socket" --mysqlx=OFF \
    --skip-log-bin --innodb-flush-log-at-trx-commit=2 </dev/null >/dev/null 2>&1 &
  wait_for_port "$MYSQL_PORT" || { tail "$MYSQL_FOLDER/log" >&2; return 1; }
  "$MYSQL_FOLDER/bin/mysql" --no-defaults --socket="$MYSQL_FOLDER/socket" --user=root -e 'create database if not exists test'
}
