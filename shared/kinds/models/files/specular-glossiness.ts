import { isRecord } from '../../../base/json';
import type { GltfJson } from './gltf';

export const specularGlossiness = 'KHR_materials_pbrSpecularGlossiness';

/**
 * Many older files describe their materials in a way that three.js no longer reads. Their colour, its texture and
 * their overall gloss are kept. The specular colour and the texture for gloss are lost.
 */
export function convertSpecularGlossiness({ materials = [] }: GltfJson): void {
  for (const material of materials) {
    const older = isRecord(material.extensions) ? material.extensions[specularGlossiness] : undefined;
    if (
      !isRecord(older) ||
      (isRecord(material.pbrMetallicRoughness) && 'baseColorTexture' in material.pbrMetallicRoughness)
    )
      continue;
    const { diffuseFactor, diffuseTexture, glossinessFactor = 1, specularGlossinessTexture } = older;
    material.pbrMetallicRoughness = {
      baseColorFactor: diffuseFactor,
      baseColorTexture: diffuseTexture,
      metallicFactor: 0,
      roughnessFactor: 1 - Number(glossinessFactor) * (specularGlossinessTexture ? 0.5 : 1),
    };
  }
}
