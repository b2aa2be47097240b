/** Some runtimes hold a response's headers back until its first byte. To an event stream this is a comment. */
const FIRST_BYTES = ': open\n\n';

/** The same response, which calls back once: when it has been sent, or its client has gone. */
export function whenSent(response: Response, clientGone: AbortSignal, done: () => void): Response {
  if (!response.body || response.headers.get('content-type') !== 'text/event-stream') {
    done();
    return response;
  }
  const reader = response.body.getReader();
  let isOver = false;

  function end(): void {
    if (isOver) return;
    isOver = true;
    reader.cancel().catch(() => undefined);
    done();
  }

  // Runtimes differ in which of the two they use to say that the client has gone.
  if (clientGone.aborted) end();
  clientGone.addEventListener('abort', end);
  const body = new ReadableStream<Uint8Array>({
    start: (controller) => controller.enqueue(new TextEncoder().encode(FIRST_BYTES)),
    async pull(controller) {
      const { value } = await reader.read();
      if (value) return controller.enqueue(value);
      end();
      controller.close();
    },
    cancel: end,
  });
  return new Response(body, response);
}
