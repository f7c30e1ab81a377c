# The image of any one service: docker build -f deploy/Dockerfile --build-arg SERVICE=optimizer .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
ARG SERVICE
RUN revision=$(sh deploy/build-id) \
 && dotnet publish "services/$SERVICE/host" -c Release -o /app --nologo \
      -p:SourceRevisionId="$revision" -p:EnableSourceControlManagerQueries=false \
 && ln -s "$(basename services/"$SERVICE"/host/*.csproj .csproj)" /app/service

FROM mcr.microsoft.com/dotnet/aspnet:10.0
RUN apt-get update && apt-get install -y --no-install-recommends curl && rm -rf /var/lib/apt/lists/*
WORKDIR /app
COPY --from=build /app .
USER $APP_UID
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
  CMD curl --silent --fail http://127.0.0.1:8080/health || curl --silent --fail --insecure https://127.0.0.1:8080/health
ENTRYPOINT ["/app/service"]
