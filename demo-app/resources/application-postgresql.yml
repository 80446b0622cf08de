spring:
  datasource:
    url: jdbc:postgresql://127.0.0.1:5432/${DB_NAME:test}
    username: ${DB_USER:root}
    password: ${DB_PASSWORD:}
