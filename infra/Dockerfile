# One image for servers and workers. Build it from the repository's root:
#   docker build --file infra/Dockerfile --tag inbetween .
FROM node:24-bookworm-slim AS build
WORKDIR /app
COPY . .
RUN npm ci && npm prune --omit=dev --ignore-scripts

FROM node:24-bookworm-slim
WORKDIR /app
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/package.json package.json
COPY --from=build /app/prisma/migrations prisma/migrations
COPY --from=build /app/examples examples
COPY --from=build /app/bin bin
COPY --from=build /app/dist dist
RUN ln -s /app/bin/inbetween.js /usr/local/bin/inbetween && install -d -o node -g node /data
ENV NODE_ENV=production INBETWEEN_HOST=0.0.0.0 INBETWEEN_DATA=/data
# The image's "node" user, by number, so that Kubernetes can tell that it is not root.
USER 1000:1000
EXPOSE 4600
ENTRYPOINT ["inbetween"]
CMD ["serve"]
