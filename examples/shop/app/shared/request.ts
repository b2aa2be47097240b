/** Calls the shop's API with `fetch`: a POST when there is a body. Throws the server's message if it refuses. */
export async function request<Reply>(url: string, body?: unknown, token?: string): Promise<Reply> {
  const response = await fetch(url, {
    headers: { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) },
    ...(body !== undefined && { method: 'POST', body: JSON.stringify(body) }),
  });
  const reply = await response.json();
  if (!response.ok) throw new Error(reply.message);
  return reply;
}
