// The peer of the topic `startup`: `bare-prisma.ts FILE` opens a SQLite store with Prisma and counts its datasets.
import { PrismaLibSql } from '@prisma/adapter-libsql';
// eslint-disable-next-line @nx/enforce-module-boundaries -- The peer needs the client without the store around it.
import { PrismaClient } from '../../../libs/store/src/generated/sqlite/client';

const prisma = new PrismaClient({ adapter: new PrismaLibSql({ url: `file:${process.argv[2]}` }) });
console.log(await prisma.dataset.count());
await prisma.$disconnect();
