spring:
  datasource:
    url: jdbc:mariadb://127.0.0.1:3306/${DB_NAME:test}
    username: ${DB_USER:root}
    password: ${DB_PASSWORD:}
