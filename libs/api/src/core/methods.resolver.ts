import {
  getNamedType,
  isEnumType,
  isInputObjectType,
  isRequiredInputField,
  type GraphQLInputField,
  type GraphQLInputObjectType,
} from 'graphql';
import { ChartHint, Ctx, Field, ObjectType, Query, Resolver } from '@trama/plugin-sdk';
import { mainRowsOf, referenceMarkOf } from '@trama/plugin-sdk/host';
import type { RequestContext } from '../context';
import type { MethodCalls } from '../methods/calls';
import { JsonScalar } from './json-scalar';

@ObjectType({ description: "A field of a method's input." })
export class MethodInput {
  constructor(private readonly field: GraphQLInputField) {
    const type = getNamedType(field.type);
    const mark = referenceMarkOf(field);
    this.name = field.name;
    this.description = field.description ?? '';
    this.type = field.type.toString();
    this.required = isRequiredInputField(field);
    this.defaultValue = field.defaultValue;
    this.choices = isEnumType(type) ? type.getValues().map(({ name }) => name) : undefined;
    this.refersTo = mark?.to;
    this.kinds = mark && [...mark.kinds];
  }

  @Field(() => String, { description: 'Its name.' })
  name: string;

  @Field(() => String, { description: 'What it means, with its unit.' })
  description: string;

  @Field(() => String, { description: 'Its GraphQL type, such as [Shock!]!.' })
  type: string;

  @Field(() => Boolean, { description: 'Whether it must be given.' })
  required: boolean;

  @Field(() => JsonScalar, { nullable: true, description: 'Its value when it is left out.' })
  defaultValue?: unknown;

  @Field(() => [String], { nullable: true, description: 'The values that it takes, if it is an enum.' })
  choices?: string[];

  @Field(() => String, { nullable: true, description: '"dataset" or "series", if it names one.' })
  refersTo?: string;

  @Field(() => [String], { nullable: true, description: 'The kinds of dataset that it accepts.' })
  kinds?: string[];

  @Field(() => [MethodInput], { nullable: true, description: 'Its own fields, if it is an object.' })
  get fields(): MethodInput[] | undefined {
    const type = getNamedType(this.field.type);
    return isInputObjectType(type) ? inputsOf(type) : undefined;
  }
}

@ObjectType('Method', { description: 'A method that a plugin provides.' })
export class MethodDescription {
  @Field(() => String, { description: 'namespace.method, as startRun and `trama run` take it.' })
  name!: string;

  @Field(() => String, { description: 'What it answers.' })
  description!: string;

  @Field(() => String, { description: 'The plugin that provides it.' })
  plugin!: string;

  @Field(() => String, { description: "That plugin's version." })
  pluginVersion!: string;

  @Field(() => String, { description: 'The GraphQL type of its input.' })
  inputType!: string;

  @Field(() => String, { description: 'The GraphQL type of its result.' })
  resultType!: string;

  @Field(() => [MethodInput], { description: 'The fields of its input.' })
  inputs!: MethodInput[];

  @Field(() => String, { nullable: true, description: 'The kind of dataset that it yields, if any.' })
  yields?: string;

  @Field(() => String, { nullable: true, description: 'The list that stands for its result as a table.' })
  mainRows?: string;

  @Field(() => [ChartHint], { description: 'Charts that suit its result.' })
  charts!: readonly ChartHint[];

  @Field(() => JsonScalar, { nullable: true, description: 'An input that works on the sample.' })
  example?: object;
}

@Resolver()
export class MethodsResolver {
  @Query(() => [MethodDescription], { description: 'Every method of the loaded plugins.' })
  methods(@Ctx() context: RequestContext): MethodDescription[] {
    return context.runtime.registry.methods.all().map(({ id }) => describeMethod(id, context.methods));
  }
}

export function describeMethod(name: string, calls: MethodCalls): MethodDescription {
  const { item: method, plugin } = calls.runtime.registry.methods.get(name);
  const signature = calls.signatureOf(name);
  return {
    name,
    description: method.description,
    plugin: plugin.name,
    pluginVersion: plugin.version,
    inputType: signature.inputType.name,
    resultType: signature.resultType.name,
    inputs: inputsOf(signature.inputType),
    yields: method.yields?.name,
    mainRows: mainRowsOf(method, signature),
    charts: method.charts ?? [],
    example: method.example,
  };
}

function inputsOf(type: GraphQLInputObjectType): MethodInput[] {
  return Object.values(type.getFields()).map((field) => new MethodInput(field));
}
