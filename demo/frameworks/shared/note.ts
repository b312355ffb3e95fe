/** A surface with a note and a button. */
export const note = (surfaceId: string) => ({
  version: '1.0',
  createSurface: {
    surfaceId,
    components: [
      {id: 'root', component: 'Button', child: 'label', action: {event: {name: surfaceId}}},
      {id: 'label', component: 'Text', text: surfaceId},
    ],
  },
});
