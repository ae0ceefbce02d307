import { Ctx, defineEnum, Field, ObjectType, Query, Resolver } from '@trama/plugin-sdk';
import type { RequestContext } from '../context';

const Role = defineEnum('Role', 'What a key may do. Each role includes those before it.', {
  READ: 'Queries, methods among them, feeds and OData.',
  WRITE: 'Also mutations and uploads.',
  ADMIN: 'Also deleting datasets, and reading /metrics.',
});

@ObjectType({ description: 'Who is asking.' })
class Viewer {
  @Field(() => String, { nullable: true, description: 'The name of the key, or null where none is needed.' })
  name?: string;

  @Field(() => Role, { description: 'What this request may do.' })
  role!: string;
}

@Resolver(() => Viewer)
export class ViewerResolver {
  @Query(() => Viewer, { description: 'The key that this request came with.' })
  viewer(@Ctx() { viewer }: RequestContext): Viewer {
    return { name: viewer.name, role: viewer.role.toUpperCase() };
  }
}
