# The display, beside the job of flink-deployment.yaml. Set the image and the brokers, then:
#   kubectl port-forward service/tyto-display 3000
apiVersion: apps/v1
kind: Deployment
metadata:
  name: tyto-display
spec:
  # Each replica would count every CPI, and a sum over them would be wrong.
  replicas: 1
  selector:
    matchLabels:
      app: tyto-display
  template:
    metadata:
      labels:
        app: tyto-display
    spec:
      automountServiceAccountToken: false
      containers:
        - name: display
          image: tyto:0.2.0
          command: [tyto]
          args: [display, --bootstrap-servers=kafka:19092, --display-listen=0.0.0.0]
          env:
            - name: TYTO_JAVA_OPTS
              value: -XX:MaxRAMPercentage=60
          ports:
            - name: http
              containerPort: 3000
          # It is ready without Kafka too: its page and metrics then say what is wrong.
          readinessProbe:
            httpGet:
              path: /metrics
              port: http
          resources:
            requests:
              cpu: 100m
            limits:
              memory: 1Gi
---
apiVersion: v1
kind: Service
metadata:
  name: tyto-display
spec:
  selector:
    app: tyto-display
  ports:
    - name: http
      port: 3000
      targetPort: http
