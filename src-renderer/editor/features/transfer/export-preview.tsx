import type { ReactNode } from 'react';
import type { ExportedFunction } from '../../../../shared/transfer/formats/export-formats';
import type { TransferFunction } from '../../../../shared/transfer/transfer-function';
import { Button } from '../../ui/button';
import { Dialog } from '../../ui/dialog';
import { FunctionPicture } from './function-picture';

interface ExportPreviewProps {
  /** The format's name. */
  readonly label: string;
  readonly fn: TransferFunction;
  readonly exported: ExportedFunction;
  readonly close: (isWanted?: true) => void;
}

/** The scan through the function as it is, and as the file will hold it. */
export function ExportPreview({ label, fn, exported, close }: ExportPreviewProps): ReactNode {
  const buttons = (
    <>
      <Button onClick={() => close()}>Cancel</Button>
      <Button look="primary" type="submit" autoFocus>
        Export…
      </Button>
    </>
  );
  return (
    <Dialog title={`Export for ${label}`} width={560} buttons={buttons} onSubmit={() => close(true)}>
      <div className="export-preview">
        {Object.entries({ Now: fn, 'As exported': exported.result }).map(([caption, each]) => (
          <figure key={caption} className="stack tight">
            <FunctionPicture label={caption} fn={each} width={256} height={200} />
            <figcaption>{caption}</figcaption>
          </figure>
        ))}
      </div>
      {exported.losses.map((loss) => (
        <p key={loss} className="muted">
          {loss}
        </p>
      ))}
    </Dialog>
  );
}
