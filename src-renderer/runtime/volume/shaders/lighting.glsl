// Blinn-Phong with one distant light, in the volume's subject space.
uniform mat3 indexToSubject;
uniform mat3 subjectToIndex;
// Towards the light; of unit length.
uniform vec3 lightDirection;
// Ambient, diffuse and specular, with the light's intensity applied.
uniform vec3 lightTerms;
#if STRETCHED
// Take directions and gradients to a space of true angles.
uniform mat3 stretch;
uniform mat3 stretchGradient;
#else
const mat3 stretch = mat3(1.0);
const mat3 stretchGradient = mat3(1.0);
#endif

// A direction shorter than this is mostly noise, and gives way to even lighting.
const float FAINT = 0.05;
const float EVEN_DIFFUSE = 0.75;

struct View {
  vec3 toEye;
  vec3 halfway;
};

View viewAlong(vec3 indexDirection) {
  vec3 toEye = -normalize(stretch * (indexToSubject * indexDirection));
  return View(toEye, normalize(toEye * 1.0001 + lightDirection));
}

// The factor on a sample's colour, and the white highlight to add.
vec2 illuminate(View view, vec3 direction) {
#if SHADED
#if STRETCHED
  direction = stretchGradient * direction;
#endif
  float squared = dot(direction, direction);
  float scale = inversesqrt(max(squared, FAINT * FAINT));
  float faintness = 1.0 - squared * scale * scale;
  // A boundary has no outside: light the side that faces the eye.
  scale = dot(direction, view.toEye) < 0.0 ? -scale : scale;
  float diffuse = max(dot(direction, lightDirection) * scale, 0.0);
  float gloss = max(dot(direction, view.halfway) * scale, 0.0);
  gloss *= gloss;
  gloss *= gloss;
  gloss *= gloss;
  gloss *= gloss;
  diffuse += (EVEN_DIFFUSE - diffuse) * faintness;
  return vec2(lightTerms.x + lightTerms.y * diffuse, lightTerms.z * gloss * gloss);
#else
  return vec2(1.0, 0.0);
#endif
}
