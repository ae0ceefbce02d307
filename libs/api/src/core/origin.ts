import type { Json, Origin, OriginFile } from '@trama/model';
import { Field, Float, ObjectType } from '@trama/plugin-sdk';
import { JsonScalar } from './json-scalar';

@ObjectType('OriginFile', { description: 'A file that a dataset was read from.' })
class OriginFileType implements OriginFile {
  @Field(() => String, { description: 'Its name.' })
  name!: string;

  @Field(() => Float, { description: 'Its size, in bytes.' })
  bytes!: number;

  @Field(() => String, { description: 'The SHA-256 of its bytes, in hexadecimal.' })
  sha256!: string;
}

@ObjectType('Origin', {
  description: 'How a version came to be: read from files, computed, or shipped as a sample.',
})
export class OriginType implements Omit<Origin, 'sample'> {
  @Field(() => String, { description: 'The plugin that made it.' })
  plugin!: string;

  @Field(() => String, { description: "That plugin's version at the time." })
  pluginVersion!: string;

  @Field(() => Boolean, { description: 'Whether it came with the plugin, as a sample.' })
  sample!: boolean;

  @Field(() => String, { nullable: true, description: 'The format that its files were read as.' })
  format?: string;

  @Field(() => String, { nullable: true, description: 'The source that `trama load` built it from.' })
  source?: string;

  @Field(() => [OriginFileType], { description: 'The files that were read.' })
  files!: OriginFile[];

  @Field(() => String, { nullable: true, description: 'The method that computed it.' })
  method?: string;

  @Field(() => JsonScalar, { nullable: true, description: "The reader's options, or the method's input." })
  input?: Json;

  @Field(() => [String], { description: 'The versions that the method read, as name@version.' })
  datasets!: string[];

  @Field(() => String, { nullable: true, description: 'Whom to credit for the figures.' })
  citation?: string;
}
