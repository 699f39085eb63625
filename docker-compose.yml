# The embedded store, which needs nothing else. docker-compose.neo4j.yml keeps the records in Neo4j.
services:
  isaar:
    build: .
    restart: on-failure
    ports: ["127.0.0.1:5080:5080"]
    volumes: ["records:/data"]
volumes:
  records: {}
