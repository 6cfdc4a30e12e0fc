import { Bone, Box, ChevronDown, ChevronRight, CircleDashed } from 'lucide-react';
import type { MouseEvent, ReactNode } from 'react';
import { useEditor } from '../../core/editor-context';
import { selectPart } from '../../core/scene/model-parts';
import { setFolded } from './outliner-state';
import type { NodeRow as NodeRowData } from './rows';

interface NodeRowProps {
  readonly row: NodeRowData;
  readonly index: number;
  readonly top: number;
  /** True if the arrow keys have reached it. */
  readonly isCurrent: boolean;
}

/** A node of a model that is not a part yet. */
export function NodeRow({ row, index, top, isCurrent }: NodeRowProps): ReactNode {
  const editor = useEditor();
  const { key, model, named, depth, isOpen } = row;
  const { object } = named.node;
  const Icon = 'isBone' in object ? Bone : 'geometry' in object || isOpen === undefined ? Box : CircleDashed;
  const Fold = isOpen ? ChevronDown : ChevronRight;
  const fold = (event: MouseEvent): void => {
    event.stopPropagation();
    setFolded(editor, key, isOpen === true);
  };
  return (
    <div
      id={`outliner-row-${index}`}
      role="treeitem"
      className="list-row outliner-row node-row"
      title="Click to make it a part"
      aria-label={named.label}
      aria-level={depth + 1}
      aria-expanded={isOpen}
      aria-selected={false}
      data-current={isCurrent}
      style={{ top, paddingLeft: 12 * Math.min(depth, 10) }}
      onClick={() => selectPart(editor, model, named.node)}
    >
      <span className="row-fold" aria-hidden onClick={fold}>
        {isOpen !== undefined && <Fold />}
      </span>
      <Icon />
      <span className="grow truncate">{named.label}</span>
    </div>
  );
}
