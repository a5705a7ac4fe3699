import { MathUtils } from 'three';

const KEY_STEPS: Record<string, number> = { ArrowLeft: -0.05, ArrowRight: 0.05, Home: -1, End: 1 };

/** The line between before and after. `share` is the part of the width that shows the model before. */
export function createSlider(handle: HTMLElement): { share: number } {
  const slider = { share: 0.5 };
  const move = (share: number): void => {
    slider.share = MathUtils.clamp(share, 0, 1);
    handle.style.left = `${100 * slider.share}%`;
    handle.ariaValueNow = String(Math.round(100 * slider.share));
  };
  handle.onpointerdown = ({ pointerId }) => handle.setPointerCapture(pointerId);
  handle.onpointermove = ({ pointerId, clientX }) => {
    const { left, width } = (handle.parentElement as HTMLElement).getBoundingClientRect();
    if (handle.hasPointerCapture(pointerId)) move((clientX - left) / width);
  };
  handle.onkeydown = ({ key }) => move(slider.share + (KEY_STEPS[key] ?? 0));
  move(slider.share);
  return slider;
}
