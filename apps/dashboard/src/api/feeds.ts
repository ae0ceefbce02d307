import type { RowSource } from './rows';
import { mutate } from './session';
import { mapLoading, refresh, useQuery, type Loading } from './use-query';

export interface Feed extends RowSource {
  name: string;
  description: string | null;
}

export function useFeeds(): Loading<Feed[]> {
  const state = useQuery<{ feeds: Feed[] }>({ query: '{ feeds { name description query variables rows } }' });
  return mapLoading(state, (data) => data.feeds);
}

export async function saveFeed({ name, description, query, variables, rows }: Feed): Promise<void> {
  await mutate({
    query: 'mutation ($input: FeedInput!) { saveFeed(input: $input) { name } }',
    variables: { input: { name, description, query, variables, rows } },
  });
  refresh();
}

export async function deleteFeed(name: string): Promise<void> {
  await mutate({ query: 'mutation ($name: String!) { deleteFeed(name: $name) }', variables: { name } });
  refresh();
}
