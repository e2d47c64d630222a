# One image for the JobManager, the TaskManagers and the tyto command.
# From the repository's root:  docker build -f docker/Dockerfile -t tyto:0.2.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
RUN mvn -B -q -pl cli -am -Dmaven.test.skip package \
    && mkdir /tyto \
    && tar -xzf cli/target/tyto-*.tar.gz -C /tyto --strip-components=1

FROM flink:2.2.1-java17
USER root
# A volume that is mounted here inherits this owner.
RUN install -d -o flink -g flink /flink-data
COPY docker/log4j.properties /tmp/
RUN cat /tmp/log4j.properties >> conf/log4j-console.properties
COPY --from=build /tyto /opt/tyto
COPY --from=build /source/flink-job/target/tyto-job.jar /opt/flink/usrlib/tyto-job.jar
ENV PATH=/opt/tyto/bin:$PATH
USER flink
