FROM ubuntu:24.04 AS build
RUN apt-get update && apt-get install -y --no-install-recommends ca-certificates dotnet-sdk-10.0
WORKDIR /source

# The project files come first, so that the restore stays cached while the code changes.
COPY global.json Directory.Build.props Directory.Packages.props ./
COPY src/Directory.Build.props src/
COPY src/Isaar.Sparql/Isaar.Sparql.csproj src/Isaar.Sparql/
COPY src/Isaar.Graph/Isaar.Graph.csproj src/Isaar.Graph/
COPY src/Isaar.Api/Isaar.Api.csproj src/Isaar.Api/
RUN dotnet restore src/Isaar.Api

COPY . .
RUN dotnet publish src/Isaar.Api --no-restore -o /app

FROM ubuntu:24.04
RUN apt-get update && apt-get install -y --no-install-recommends aspnetcore-runtime-10.0 ca-certificates curl \
 && rm -rf /var/lib/apt/lists/* && useradd --system isaar && install -d -m 700 -o isaar /data
COPY --from=build /app /app
USER isaar
ENV ISAAR_DATA=/data
VOLUME /data
EXPOSE 5080
HEALTHCHECK --start-period=60s CMD ["curl", "-fsS", "-o", "/dev/null", "http://127.0.0.1:5080/health"]
ENTRYPOINT ["dotnet", "/app/Isaar.Api.dll"]
CMD ["serve", "--urls", "http://0.0.0.0:5080"]
