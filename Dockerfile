FROM ubuntu:24.04 AS build
RUN apt-get update && apt-get install -y --no-install-recommends ca-certificates dotnet-sdk-10.0
COPY . /source
RUN dotnet publish /source/src/Isaar.Api -c Release -o /app

FROM ubuntu:24.04
RUN apt-get update && apt-get install -y --no-install-recommends aspnetcore-runtime-10.0 ca-certificates curl \
 && rm -rf /var/lib/apt/lists/* && useradd --system isaar && install -d -o isaar /data
COPY --from=build /app /app
USER isaar
ENV ISAAR_DATA=/data
VOLUME /data
EXPOSE 5080
HEALTHCHECK --start-period=60s CMD ["curl", "-fsS", "-o", "/dev/null", "http://127.0.0.1:5080/health"]
ENTRYPOINT ["dotnet", "/app/Isaar.Api.dll"]
CMD ["serve", "--urls", "http://0.0.0.0:5080"]
