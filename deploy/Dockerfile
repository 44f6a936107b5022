# From the repository's root: docker build -f deploy/Dockerfile -t surd .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn -B -q -Dquick -Dmaven.test.skip=true -pl app -am package

# Not Alpine: RocksDB's native library is best tested on glibc.
FROM eclipse-temurin:17-jre
RUN groupadd --gid 10001 surd \
    && useradd --uid 10001 --gid surd --no-create-home surd \
    && install -d -o surd -g surd /var/lib/surd
COPY --from=build /source/app/target/surd /opt/surd
USER 10001:10001
WORKDIR /var/lib/surd
# Half of the memory is left for RocksDB and the JVM itself.
ENV PATH=/opt/surd/bin:$PATH \
    JAVA_OPTS=-XX:MaxRAMPercentage=50 \
    SURD_DATA_DIR=/var/lib/surd
VOLUME /var/lib/surd
EXPOSE 8080
ENTRYPOINT ["surd"]
CMD ["run"]
