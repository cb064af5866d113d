import { useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { emptyModel, type Model } from '../../model/document/model';
import { writeSvg } from '../../model/formats/picture/svg';
import { sceneOf } from '../../model/kinds/scene';
import './thumbnail.css';

/** A larger drawing is a blur at this size, and takes too long to lay out. */
const MAX_ELEMENTS = 150;

/** A small picture of a model, made when it comes into sight. It is blank while the model is on its way, and for a large one. */
export function Thumbnail({ model }: { model?: Model }): ReactNode {
  const frame = useRef<HTMLSpanElement>(null);
  const [wasSeen, setWasSeen] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver(
      (changes) => changes.some(({ isIntersecting }) => isIntersecting) && setWasSeen(true),
    );
    observer.observe(frame.current as HTMLElement);
    return () => observer.disconnect();
  }, []);
  const source = useMemo(() => {
    const size = model ? model.nodes.length + model.arcs.length : 0;
    if (!wasSeen || !model || size === 0 || size > MAX_ELEMENTS) return undefined;
    return `data:image/svg+xml,${encodeURIComponent(writeSvg(sceneOf({ ...model, notes: [] }), emptyModel(model.kind)))}`;
  }, [model, wasSeen]);
  return (
    <span ref={frame} className="thumbnail">
      {source && <img src={source} alt="" />}
    </span>
  );
}
