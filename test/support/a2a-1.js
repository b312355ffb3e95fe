// Outside test/backends, where the ADK has put version 0.3 under the SDK's name.
import {
  AgentCard,
  Message,
  Task,
  TaskArtifactUpdateEvent,
  TaskStatusUpdateEvent,
} from '@a2a-js/sdk';
import {AgentEvent, DefaultRequestHandler, InMemoryTaskStore} from '@a2a-js/sdk/server';
import {jsonRpcHandler, restHandler, UserBuilder} from '@a2a-js/sdk/server/express';

/** Serves a worker at `/rpc`, and gives its card. */
export function serveA2a1(app, url, protocolBinding, worker) {
  const executor = {
    cancelTask: async (taskId) => worker.cancel(taskId),
    async execute({userMessage, taskId, contextId}, bus) {
      const status = {state: 'TASK_STATE_WORKING'};
      bus.publish(AgentEvent.task(Task.fromJSON({id: taskId, contextId, status})));
      await worker.run(
        taskId,
        Message.toJSON(userMessage),
        ({state, words, text = words, append, file}) => {
          const parts = [file ?? {text}];
          const artifact = {artifactId: userMessage.messageId, parts};
          const status = {
            state: `TASK_STATE_${state?.toUpperCase().replace('-', '_')}`,
            message: words && {messageId: crypto.randomUUID(), role: 'ROLE_AGENT', parts},
          };
          bus.publish(
            state
              ? AgentEvent.statusUpdate(TaskStatusUpdateEvent.fromJSON({taskId, contextId, status}))
              : AgentEvent.artifactUpdate(
                  TaskArtifactUpdateEvent.fromJSON({taskId, contextId, artifact, append}),
                ),
          );
        },
      );
      bus.finished();
    },
  };
  const card = {
    name: 'Test',
    version: '1',
    capabilities: {streaming: true},
    supportedInterfaces: [
      {url: `${url}/grpc`, protocolBinding: 'GRPC', protocolVersion: '1.0'},
      {url, protocolBinding, protocolVersion: '1.0'},
    ],
  };
  const requestHandler = new DefaultRequestHandler(
    AgentCard.fromJSON(card),
    new InMemoryTaskStore(),
    executor,
  );
  const handler = protocolBinding === 'JSONRPC' ? jsonRpcHandler : restHandler;
  app.use('/rpc', handler({requestHandler, userBuilder: UserBuilder.noAuthentication}));
  return card;
}
