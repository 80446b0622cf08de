logging.level.root: warn
