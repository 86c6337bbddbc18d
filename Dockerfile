FROM node:22-slim AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
COPY tsconfig.json ./
COPY scripts scripts
COPY fixtures fixtures
COPY src src
RUN npm run build && npm prune --omit=dev --ignore-scripts

FROM node:22-slim
WORKDIR /app
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY package.json app.yml LICENSE ./
RUN install -d -o node -g node -m 700 /data
USER node
ENV NODE_ENV=production HOST=0.0.0.0 PORT=3000 HUNKLINT_DATA_DIR=/data HUNKLINT_METRICS_PORT=9464
VOLUME /data
EXPOSE 3000 9464
HEALTHCHECK CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.HUNKLINT_METRICS_PORT}/readyz`).then((r) => process.exit(r.ok ? 0 : 1))"]
# Node itself is the first process, so that SIGTERM reaches it and it drains.
ENTRYPOINT ["node", "dist/hunklint.js"]
CMD ["serve"]
