import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { planner, setToken } from "../api/client";
import { Field } from "../forms/fields";
import { Form } from "../forms/Form";
import { PageHead } from "../ui/PageHead";

export function SignInPage({ onSignIn }: { onSignIn: () => void }): JSX.Element {
  const [token, setText] = useState("");
  async function signIn(): Promise<void> {
    setToken(token.trim());
    try {
      await planner.getServer({});
    } catch (error) {
      setToken(null);
      throw error;
    }
    onSignIn();
  }
  return (
    <div class="narrow-page">
      <PageHead title="Sign in" summary="This daemon needs a token. Whoever runs it can give you one." />
      <div class="card padded">
        <Form verb="Sign in" onSubmit={signIn}>
          <Field label="Token" help="It is kept in this tab only, until you close it.">
            <input
              type="password"
              required
              pattern="\s*[!-~]+\s*"
              autocomplete="current-password"
              value={token}
              onInput={(event) => setText(event.currentTarget.value)}
            />
          </Field>
        </Form>
      </div>
    </div>
  );
}
