# One node. PostgreSQL, NATS and the chain are yours to provide: see docs/operations.md.
FROM maven:3-eclipse-temurin-25 AS build
COPY --from=node:22-slim /usr/local/bin/node /usr/local/bin/
COPY --from=node:22-slim /usr/local/lib/node_modules /usr/local/lib/node_modules
RUN ln -s ../lib/node_modules/npm/bin/npm-cli.js /usr/local/bin/npm
WORKDIR /source
COPY . .
RUN mvn --batch-mode --no-transfer-progress -Dquick -Pdistribution -Dmaven.test.skip=true package \
  && mkdir /opt/baseline \
  && tar -xf baseline-cli/target/baseline-*.tar --strip-components=1 -C /opt/baseline

FROM eclipse-temurin:25-jre
COPY --from=build /opt/baseline /opt/baseline
USER 10001:10001
EXPOSE 8080
ENTRYPOINT ["/opt/baseline/baseline"]
CMD ["serve", "--host", "0.0.0.0"]
