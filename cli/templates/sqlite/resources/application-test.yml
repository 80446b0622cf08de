spring.datasource.url: 'jdbc:sqlite::memory:'
