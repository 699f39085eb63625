services:
  neo4j:
    image: neo4j:5.26
    environment:
      NEO4J_AUTH: neo4j/${GRAPH_PASSWORD:?set GRAPH_PASSWORD to 8 or more characters, without a slash}
      NEO4J_server_memory_heap_initial__size: 1G
      NEO4J_server_memory_heap_max__size: 1G
      NEO4J_server_memory_pagecache_size: 512M
      NEO4J_db_transaction_timeout: 300s
      NEO4J_db_lock_acquisition_timeout: 30s
      NEO4J_dbms_usage__report_enabled: "false"
    # Neo4j Browser needs the second port.
    ports: ["127.0.0.1:7474:7474", "127.0.0.1:7687:7687"]
    volumes: ["graph:/data"]
    healthcheck:
      test: ["CMD", "wget", "-qO", "/dev/null", "http://localhost:7474/"]
      interval: 5s
      retries: 30
  api:
    build: .
    restart: on-failure
    environment:
      ISAAR_NEO4J_URL: http://neo4j:7474
      ISAAR_NEO4J_PASSWORD: ${GRAPH_PASSWORD}
    ports: ["127.0.0.1:5080:5080"]
    volumes: ["cache:/data"]
    depends_on:
      neo4j: { condition: service_healthy }
volumes:
  graph: {}
  cache: {}
