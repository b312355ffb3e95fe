/** Both spellings are in use, in A2A and in MCP. */
export const isA2uiType = (mimeType: unknown) =>
  mimeType === 'application/a2ui+json' || mimeType === 'application/json+a2ui';
