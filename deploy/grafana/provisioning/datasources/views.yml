apiVersion: 1
datasources:
  - name: Twin's views
    uid: twin-views
    type: grafana-postgresql-datasource
    access: proxy
    url: postgres:5432
    user: twin_reader
    secureJsonData: { password: $TWIN_READER_PASSWORD }
    jsonData: { database: twin, sslmode: disable, postgresVersion: 1500, maxOpenConns: 5 }
