# Not run: no image has been built from this file.
FROM node:22-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
RUN npm ci --include=dev --ignore-scripts
COPY . .
RUN npx --no-install tsx tools/build/main.ts kernels clients graphiql dashboard bundle

FROM node:22-bookworm-slim
ENV NODE_ENV=production TRAMA_DATA=/data
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
RUN npm ci --omit=dev --ignore-scripts && npm cache clean --force && install -d -o node -g node /data
COPY --from=build /app/dist dist
USER node
VOLUME /data
EXPOSE 4000
ENTRYPOINT ["node", "/app/dist/cli.js"]
# On this address the server starts only once the store has a key: run the image with `keys create NAME --role admin`.
CMD ["serve", "--host", "0.0.0.0"]
