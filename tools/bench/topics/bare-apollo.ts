// The peer of the topic `serving`: `bare-apollo.ts FILE` serves the rows in that file, from memory.
import { readFileSync } from 'node:fs';
import { ApolloServer } from '@apollo/server';
import { ApolloServerPluginCacheControlDisabled } from '@apollo/server/plugin/disabled';
import { startStandaloneServer } from '@apollo/server/standalone';

const rows = new Map(JSON.parse(readFileSync(process.argv[2], 'utf8')) as [string, object[]][]);

const server = new ApolloServer({
  typeDefs: `
    type Multiplier { regionCode: String! sectorCode: String! sectorName: String! direct: Float! total: Float! }
    type Query { multipliers(dataset: String!): [Multiplier!]! }`,
  resolvers: { Query: { multipliers: (_: unknown, { dataset }: { dataset: string }) => rows.get(dataset) } },
  // Trama turns it off too, and it would slow the peer.
  plugins: [ApolloServerPluginCacheControlDisabled()],
});
const { url } = await startStandaloneServer(server, { listen: { host: '127.0.0.1', port: 0 } });
console.log(url.replace(/\/$/, ''));
