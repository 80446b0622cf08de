server.port: 0 # any free one
